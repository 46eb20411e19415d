// Asks the server.

/**
 * An instance of one of the files.
 * @typedef {{key: string, class: string, name: string | null}} Entry
 */

/**
 * @param {string} address
 * @returns {Promise<Response>}
 */
export async function request(address) {
  const response = await fetch(address).catch(() => {
    throw new Error("Tenon has stopped. Its terminal says why.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/**
 * @param {string} name
 * @param {Record<string, string> | string[][]} [parameters]
 * @returns {Promise<any>}
 */
export async function ask(name, parameters = {}) {
  return (await request(`api/${name}?${new URLSearchParams(parameters)}`)).json();
}
