import type { JobKind } from "../../app/jobs/job-kind.ts";
import type { Services } from "../../app/services.ts";
import { recordRun, runStart } from "../../automation/recorded-edit.ts";
import { carryOut, type Order, placeOfOrder } from "./order.ts";

/** The payload is an encrypted `Order`, since a form can hold passwords. */
export const orderJob: JobKind<string> = {
  name: "web-order",

  async run({ key, payload, attempt }, services) {
    const { runs, cipher } = services.store;
    const order: Order = JSON.parse(cipher.decrypt(`order/${key}`, payload));
    const recorder = { runs, key, publicUrl: services.settings.publicUrl };
    await recordRun(
      recorder,
      placeOfOrder(order),
      { ...order.request, isRetry: attempt > 1 },
      (request, onStep) => carryOut(services, { ...order, request }, onStep),
    );
  },

  giveUp: ({ key }, { store }) => store.runs.giveUp(key),
};

/** Returns the id of the run, whose page exists from now on. */
export async function storeOrder({ store }: Services, key: string, order: Order): Promise<string> {
  const place = placeOfOrder(order);
  const id = await store.runs.announce(runStart(key, place, order.request));
  await store.jobs.add({
    kind: orderJob.name,
    key,
    serialKey: `repository/${place.repositoryId ?? place.repositoryName.toLowerCase()}`,
    installationId: "owner" in order.into ? undefined : order.into.installationId,
    payload: store.cipher.encrypt(`order/${key}`, JSON.stringify(order)),
  });
  return id;
}
