// A page that has a user's own shaders also has programs/, which fills this in. Other pages are spared that code.
export const addon = { drawOwn: null, Programs: null };
