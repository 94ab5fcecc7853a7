// Loaded into each process of the soak. Collecting first makes the heap's size that of what is still in use.
process.on("SIGUSR2", () => {
  globalThis.gc();
  console.log(JSON.stringify({ memory: process.memoryUsage() }));
});
