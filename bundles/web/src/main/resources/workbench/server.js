// Calls the HTTP API, and asks for the token when the server wants one.
import { byId } from './dom.js';

let signingIn;

function signIn() {
  signingIn ??= new Promise((done) => {
    const dialog = byId('sign-in');
    dialog.onclose = () => {
      sessionStorage.token = byId('token').value.replace(/[^!-~]/g, '');
      byId('token').value = '';
      signingIn = undefined;
      done();
    };
    dialog.showModal();
  });
  return signingIn;
}

/** Returns the body of the answer. A failure of any kind is a body with an `error`. */
export async function call(method, path, options = {}) {
  const headers = { 'Content-Type': 'application/yaml' };
  if (sessionStorage.token) headers.Authorization = `Bearer ${sessionStorage.token}`;
  try {
    const response = await fetch(`api/${path}`, { method, headers, ...options });
    if (response.status !== 401) return await response.json();
  } catch {
    return { error: { message: 'The server does not answer. Is statmux serve still running?' } };
  }
  await signIn();
  return call(method, path, options);
}
