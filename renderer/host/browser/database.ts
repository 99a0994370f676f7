const STORES = ['journals', 'entries', 'recent'] as const;

type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

let opening: Promise<IDBDatabase> | undefined;

/** Runs `work` as one IndexedDB transaction, and gives the result of the request that it returns once all is on disk. */
export async function transact<Result = void>(
  mode: IDBTransactionMode,
  work: (stores: Stores) => IDBRequest<Result> | void,
  /** The work goes on in the callbacks of its requests. */
  { continues = false } = {},
): Promise<Result> {
  const database = await (opening ??= openDatabase());
  const transaction = database.transaction(STORES, mode, { durability: 'strict' });
  const request = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])) as Stores);
  // Otherwise the commit would wait for this thread, which may be busy drawing. A request whose result is wanted is left
  // to finish: after an early commit, Chromium can complete the transaction while it is still unpacking a large value.
  if (!continues && !request) transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request?.result as Result);
    transaction.onabort = () => reject(transaction.error ?? new Error("The browser's storage refused the data."));
  });
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open('batten', 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The browser's storage is switched off."));
  });
}
