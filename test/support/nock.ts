import nock from "nock";

/** For one test file, since all files of a worker share one `fetch`. A mock that goes unused fails its test. */
export function useNock() {
  beforeAll(() => {
    if (!nock.isActive()) nock.activate();
    nock.disableNetConnect();
  });
  afterEach(() => expect(nock.pendingMocks()).toEqual([]));
  afterAll(() => nock.restore());
  return nock;
}
