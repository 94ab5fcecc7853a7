/** What a `Then` step can return to say why it failed. */
export class Result {
  static Success: Result = new Result(true, "OK");

  static Failure(why: string): Result {
    return new Result(false, why);
  }

  constructor(
    public result: boolean,
    public message: string,
  ) {}
}
