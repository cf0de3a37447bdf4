// The least that any reader of a plan must do if it is to notice edits: start, and ask for each file's size and times.
const { existsSync, readdirSync, statSync } = require('node:fs');

const folders = ['work', 'docs/adr', '.aiwf'].filter((folder) => existsSync(folder));
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) folders.push(path);
    else statSync(path);
  }
}
