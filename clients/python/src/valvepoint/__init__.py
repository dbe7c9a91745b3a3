"""Economic dispatch solved to a proven optimum.

The functions here share one local server, which starts at the first call and ends with Python.
A `Client` has the same methods, for another server.
"""

from ._client import Client
from ._client import shared as _shared
from ._errors import FieldIssue, InputError, UnavailableError, ValvepointError
from ._jobs import Job, JobStatus
from ._results import Progress, Result, Verification
from ._run import Run
from ._studies import Comparison, Front, Sweep
from ._trial import Trial, TrialOver, TrialResult

solve = _shared.solve
stream = _shared.stream
verify = _shared.verify
compare = _shared.compare
trial = _shared.trial
sweep = _shared.sweep
front = _shared.front
submit = _shared.submit
read_case = _shared.read_case
cases = _shared.cases
algorithms = _shared.algorithms

__all__ = [
    "Client",
    "Comparison",
    "FieldIssue",
    "Front",
    "InputError",
    "Job",
    "JobStatus",
    "Progress",
    "Result",
    "Run",
    "Sweep",
    "Trial",
    "TrialOver",
    "TrialResult",
    "UnavailableError",
    "ValvepointError",
    "Verification",
    "algorithms",
    "cases",
    "compare",
    "front",
    "read_case",
    "solve",
    "stream",
    "submit",
    "sweep",
    "trial",
    "verify",
]
