// Extends `nx release` to the Python package, which has the product's version but must build without its package.json.
import jsActions from '@nx/js/src/release/version-actions';

const PYPROJECT = 'clients/python/pyproject.toml';

export const { afterAllProjectsVersioned } = jsActions;

export default class VersionActions extends jsActions.default {
  async updateProjectVersion(tree, version) {
    const messages = await super.updateProjectVersion(tree, version);
    if (this.projectGraphNode.name !== 'valvepoint') return messages;
    tree.write(
      PYPROJECT,
      tree.read(PYPROJECT, 'utf8').replace(/^version = ".*?"/m, `version = "${version}"`),
    );
    return [...messages, `New version ${version} written to ${PYPROJECT}`];
  }
}
