export { Catch, CatchException } from "./Expressions";
