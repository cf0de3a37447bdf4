import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { retryDelay } from '../../../core/automation/workflows/engine/step.ts';
import { parseCondition } from '../../../core/automation/workflows/language/conditions.ts';
import { shellScript } from '../../../core/automation/workflows/language/shell.ts';

const printed = (shell, command, value) =>
  execFileSync(shell, { input: shellScript(command, () => value), encoding: 'utf8' });

describe.each(['/bin/sh', 'bash'])('in %s a value is text', (shell) => {
  const value = `a b'$(echo c)"; d \\ \`echo e\` * $HOME`;

  test.each([
    ['printf %s {{inputs.x}}', '@'],
    ['printf %s "<{{ .inputs.x }}>"', '<@>'],
    ["printf %s '<{{escape .inputs.x}}>'", '<@>'],
    [`printf %s "it's {{inputs.x | escape}}" 'a "{{inputs.x}}"'`, `it's @a "@"`],
    ['printf %s \\"{{inputs.x}}\\\'', '"@\''],
    ['printf %s "$(printf %s {{inputs.x}}) $( (printf %s \'{{inputs.x}}\') ) {{inputs.x}}"', '@ @ @'],
    ['printf %s "`printf %s {{inputs.x}}`"', '@'],
    ["# it's {{inputs.x}}\n#\nprintf %s a#'{{inputs.x}}' # don't", 'a#@'],
    ['printf %s "\x24{{inputs.x}}" \\{{inputs.x}} "\\\\{{inputs.x}}"', '$@\\@\\@'],
    ['printf %s "\x24{UNSET_HERE:-{{inputs.x}}}"', '@'],
    ["cat <<END\nit's {{inputs.x}}\nEND\nprintf %s {{inputs.x}}", "it's @\n@"],
    ["cat <<-'A'; cat <<B\n\tit's\n\tA\n\"{{inputs.x}}\nB\nprintf %s {{inputs.x}}", 'it\'s\n"@\n@'],
    ['printf %s $(( (1 + 2) << 1 ))\nprintf %s {{inputs.x}}', '6@'],
    ['printf %s \'{{"{{"}}.Names}}\'; cat', '{{.Names}}'],
    ['printf %s "$(case a in (b) ;; (a) printf %s {{inputs.x}};; esac) {{inputs.x}}"', '@ @'],
    ['printf %s "`printf %s \\"{{inputs.x}}\\"`"', '@'],
    ['a={{inputs.x}}z; printf %s "\x24{a#{{inputs.x}}}"', 'z'],
    ["cat <<END\n END\n'{{inputs.x}}'\nEND", " END\n'@'\n"],
    ["printf %s \\ #'{{inputs.x}}'", ' #@'],
  ])('%j', (command, expected) => {
    expect(printed(shell, command, value)).toBe(expected.replaceAll('@', () => value));
  });

  test('whatever its characters', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\'"\\$`(){}[]*?!#;&|<>~ \t\n\r\x01\x7f-aé日🚀') });
    const property = fc.property(text, (any) => {
      expect(printed(shell, `printf %s {{inputs.x}} "{{inputs.x}}" '{{inputs.x}}'`, any)).toBe(any.repeat(3));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('and only a whole number in arithmetic', () => {
    expect(printed(shell, 'printf %s $(( {{inputs.x}} + 1 ))', 41)).toBe('42');
    expect(() => printed(shell, 'echo "$(( {{inputs.x}} ))"', 'a[0]')).toThrow('is no whole number');
  });
});

describe('in bash, which is the /bin/sh of macOS,', () => {
  test.each([
    '[[ @ -gt 1 ]]',
    'if [[ -n a && 1 -eq "@" ]]; then :; fi',
    'echo "\x24{text:0:@}"',
    'echo \x24{list[@]}',
    'echo $[@]',
    'let n=@',
    "declare -i n='@'",
    'list[@]=1',
  ])('%j takes only a whole number', (written) => {
    const command = written.replace('@', '{{inputs.x}}');
    expect(() => shellScript(command, () => 'a[0]')).toThrow('is no whole number');
    expect(shellScript(command, () => 2)).toContain("='2'");
  });

  test.each([
    ['[[ @ == a* && 2 -gt 1 ]] && printf %s "list[@]"', 'list[a b]'],
    ['[[ $(wc -w <<< @) -gt 1 ]] && printf %s "\nlet @ know"', '\nlet a b know'],
    ["printf %s $'it\\'s @\\t' @", "it's a b\ta b"],
  ])('%j takes text', (command, expected) => {
    expect(printed('bash', command.replaceAll('@', '{{inputs.x}}'), 'a b')).toBe(expected);
  });

  test("a case's pattern closes no substitution", () => {
    expect(shellScript('"$(case a in a) echo {{inputs.x}};; esac)"', () => '')).toContain('echo "\x24{aiwf_value_0}"');
  });
});

describe('conditions', () => {
  const values = { n: 10, yes: true, no: false, text: 'all ok', digits: '9', version: '1.10', empty: '', 'a-b': 'x' };
  const holds = (text) => parseCondition(text).holds(([, name]) => values[name]);

  test.each([
    'inputs.n > 9 and inputs.n >= 10 && inputs.n <= 10 and inputs.n > -1',
    'inputs.digits < inputs.n and inputs.digits == 9',
    'inputs.version != "1.1" and inputs.empty != 0',
    'inputs.yes == true and not inputs.no and !inputs.empty',
    'inputs.yes or inputs.no and inputs.no',
    'not (inputs.text contains "bad") || inputs.no',
    'inputs.a-b == \'x\' and inputs["a-b"] == "x"',
  ])('%s', (text) => {
    expect([holds(text), holds(`not (${text})`)]).toEqual([true, false]);
  });

  test.each(['inputs.n + 1', 'inputs.n = 1', 'process.exit(1)', 'inputs[inputs.n]', 'inputs.n >', '"open', ''])(
    '%j is refused',
    (text) => expect(() => parseCondition(text)).toThrow(),
  );
});

test.each([
  [{ backoff: 'constant' }, [100, 100, 100]],
  [{ backoff: 'linear' }, [100, 200, 300]],
  [{ backoff: 'exponential', multiplier: 3, max_delay: 500 }, [100, 300, 500]],
  [{ backoff: 'constant', jitter: 0.5 }, [50, 50, 50]],
])('the delays between attempts with %j', (settings, expected) => {
  const retry = { initial_delay: 100, multiplier: 2, jitter: 0, ...settings };
  expect([1, 2, 3].map((failures) => retryDelay(retry, failures, () => 0))).toEqual(expected);
});
