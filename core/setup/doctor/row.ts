/** One thing that the doctor looked at. Only a `problem` fails the command. */
export interface DoctorRow {
  label: string;
  state: 'ok' | 'note' | 'problem';
  text: string;
  details: string[];
}

const rowIn =
  (state: DoctorRow['state']) =>
  (label: string, text: string, ...details: string[]): DoctorRow => ({ label, state, text, details });

export const ok = rowIn('ok');
export const note = rowIn('note');
export const problem = rowIn('problem');

export const RUN_UPDATE = 'run `aiwf update`';
