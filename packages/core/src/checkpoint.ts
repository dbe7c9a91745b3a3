/** Called often inside work that cannot yield, such as a power flow. It throws once the run must end. */
export type Checkpoint = () => void;

export const NEVER_STOPS: Checkpoint = () => {};
