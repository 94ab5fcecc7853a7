export interface Row {
  measure: string;
  subject: string;
  result: string;
  target?: { text: string; met: boolean };
}

/** Times are in milliseconds. */
export function ratioRow(
  measure: string,
  subject: string,
  ours: number,
  baseline: number,
  atMost?: number,
): Row {
  const ratio = ours / baseline;
  return {
    measure,
    subject,
    result: `${Math.round(ours)} ms / ${Math.round(baseline)} ms = ${ratio.toFixed(2)} ×`,
    target: atMost === undefined ? undefined : { text: `≤ ${atMost} ×`, met: ratio <= atMost },
  };
}

export function figureRow(
  measure: string,
  subject: string,
  figure: number,
  unit: string,
  atMost?: number,
): Row {
  const withUnit = (value: number): string => `${Math.round(value).toLocaleString("en")} ${unit}`.trim();
  return {
    measure,
    subject,
    result: withUnit(figure),
    target: atMost === undefined ? undefined : { text: `≤ ${withUnit(atMost)}`, met: figure <= atMost },
  };
}

/** As Markdown. */
export function formatTable(rows: readonly Row[]): string {
  const lines = [
    ["Measure", "On", "Rug / baseline", "Target"],
    ["---", "---", "---", "---"],
    ...rows.map(({ measure, subject, result, target }) => [
      measure,
      subject,
      result,
      target ? `${target.text}: ${target.met ? "met" : "missed"}` : "",
    ]),
  ];
  const widthOf = (column: number): number => Math.max(...lines.map((cells) => cells[column].length));
  return lines
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widthOf(i))).join(" | ")} |`)
    .join("\n");
}
