/** Thrown by a route to answer as GitHub does when it says no. */
export class ApiError extends Error {
  constructor(status, message, errors) {
    super(message);
    this.status = status;
    this.errors = errors;
  }
}

export function found(value) {
  if (value === undefined) throw new ApiError(404, "Not Found");
  return value;
}

export function invalid(message) {
  return new ApiError(422, "Validation Failed", [{ code: "custom", message }]);
}

export function limitLength(name, text, limit) {
  if (text?.length > limit) throw invalid(`${name} is too long (maximum is ${limit} characters)`);
}
