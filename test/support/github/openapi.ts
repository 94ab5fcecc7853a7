import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

// The package's entry point loads every edition, 400 MB in all. This is the smallest file for github.com.
const file = createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json");
const api = JSON.parse(readFileSync(file, "utf8"));

const ajv = addFormats(new Ajv({ strict: false, logger: false, inlineRefs: false, validateSchema: false }));
const validators = new WeakMap();
const addedSchemas = new Set();

const operations = new Map(
  Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      operation.operationId,
      { ...operation, path, method: method.toUpperCase() },
    ]),
  ),
);

/** By its id in GitHub's API description, such as `pulls/create`. */
export function operationNamed(id) {
  if (!operations.has(id)) throw new Error(`GitHub's API has no operation ${id}`);
  return operations.get(id);
}

function follow(node) {
  return node?.$ref
    ? node.$ref
        .split("/")
        .slice(1)
        .reduce((parent, key) => parent[key], api)
    : node;
}

function bodySchema(message) {
  return follow(message)?.content?.["application/json"]?.schema;
}

/** OpenAPI 3.0's dialect as JSON Schema. Only the components that it uses are handed to Ajv. */
function toJsonSchema(node) {
  if (Array.isArray(node)) return node.map(toJsonSchema);
  if (typeof node !== "object" || node === null) return node;
  if (typeof node.$ref === "string") {
    const name = node.$ref.split("/").at(-1);
    if (!addedSchemas.has(name)) {
      addedSchemas.add(name);
      ajv.addSchema(toJsonSchema(follow(node)), name);
    }
    return { $ref: name };
  }
  const { nullable, example: _, ...rest } = node;
  const schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, toJsonSchema(value)]));
  return nullable ? { anyOf: [{ type: "null" }, schema] } : schema;
}

function problemsWith(value, schema, name) {
  if (!validators.has(schema)) validators.set(schema, ajv.compile(toJsonSchema(schema)));
  const validate = validators.get(schema);
  return validate(value) ? [] : [ajv.errorsText(validate.errors, { dataVar: name })];
}

export function requestProblems(operation, { params, query, body }) {
  const declared = new Map(operation.parameters?.map(follow).map((parameter) => [parameter.name, parameter]));
  const problems = Object.entries({ ...params, ...query }).flatMap(([name, text]) => {
    const schema = declared.get(name)?.schema;
    if (!schema) return [`unknown parameter ${name}`];
    return problemsWith(["integer", "boolean"].includes(schema.type) ? JSON.parse(text) : text, schema, name);
  });
  const schema = follow(bodySchema(operation.requestBody));
  if (!schema) return problems;
  const unknown = Object.keys(body).filter((name) => schema.properties && !(name in schema.properties));
  return [
    ...problems,
    ...unknown.map((name) => `unknown field ${name}`),
    ...problemsWith(body, schema, "body"),
  ];
}

/** Routes give the fields that matter. This adds the other required ones, and checks the whole. */
export function completeResponse(operation, status, partial) {
  const schema = bodySchema(operation.responses[status]);
  if (!schema)
    return { body: partial, problems: status in operation.responses ? [] : [`no status ${status}`] };
  const body = complete(schema, partial);
  return { body, problems: problemsWith(body, schema, "response") };
}

const PLACEHOLDERS = {
  uri: "https://example.invalid/",
  "date-time": "2024-01-01T00:00:00Z",
  string: "",
  integer: 0,
  number: 0,
  boolean: false,
};

function complete(reference, value) {
  const schema = follow(reference);
  if (value === null || (value === undefined && schema.nullable)) return null;
  if (schema.allOf) return schema.allOf.reduce((filled, part) => complete(part, filled), value);
  const choices = schema.oneOf ?? schema.anyOf ?? [];
  const firstChoice =
    choices.find((choice) => (follow(choice).type === "array") === Array.isArray(value)) ?? choices[0];
  if (firstChoice && !schema.properties) return complete(firstChoice, value);
  if (schema.type === "array") return (value ?? []).map((item) => complete(schema.items, item));
  if (schema.type !== "object") {
    return value ?? schema.enum?.[0] ?? PLACEHOLDERS[schema.format] ?? PLACEHOLDERS[schema.type];
  }
  const fields = Object.entries(schema.properties ?? {})
    .filter(([name]) => schema.required?.includes(name) || value?.[name] !== undefined)
    .map(([name, field]) => [name, complete(field, value?.[name])]);
  return { ...value, ...Object.fromEntries(fields) };
}
