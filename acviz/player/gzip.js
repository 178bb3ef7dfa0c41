/**
 * @param {Uint8Array<ArrayBuffer>} bytes compressed JSON
 * @returns {Promise<any>}
 */
export const inflated = (bytes) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
