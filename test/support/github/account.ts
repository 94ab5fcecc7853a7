/** An owner of repositories, and the App's installation there. Any name is an organisation until told otherwise. */
export class Account {
  isOrganization = true;
  isInstalled = true;
  /** Roles by login: "admin" or "member". */
  members = new Map();
  membersMayCreate = true;
  #github;

  constructor(github, login) {
    this.#github = github;
    this.login = login;
    this.installationId = login === "acme" ? 7 : github.user(login).id;
    /** Those that the owner has granted. */
    this.permissions = { ...github.app.permissions };
  }

  get repositories() {
    return [...this.#github.repositories.values()].filter(({ owner }) => owner === this.login);
  }

  /** Those in the installation to which a user has been given access. */
  repositoriesOf(login) {
    return this.repositories.filter(
      ({ collaborators, installationId }) =>
        installationId === this.installationId && (collaborators.has(login) || this.members.has(login)),
    );
  }

  isReachedBy(login) {
    return (
      this.isInstalled &&
      (login === this.login || this.members.has(login) || this.repositoriesOf(login).length > 0)
    );
  }

  mayCreate(login) {
    const role = this.members.get(login);
    return role === "admin" || (role === "member" && this.membersMayCreate);
  }

  toJSON() {
    return { ...this.#github.user(this.login), type: this.isOrganization ? "Organization" : "User" };
  }
}
