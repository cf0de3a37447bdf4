import { Box } from 'ink';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { layoutOf } from './store/layout.ts';
import type { UiStore } from './store/store.ts';
import { DialogPanel } from './views/dialog.tsx';
import { Footer } from './views/footer.tsx';
import { Breadcrumb, Header } from './views/header.tsx';
import { List } from './views/list.tsx';
import { TextPane } from './views/text-pane.tsx';

/** One frame, exactly the size of the terminal. */
export function App({ store }: { store: UiStore }): ReactNode {
  const ui = useStore(store);
  const { columns } = ui.size;
  const { hasBreadcrumb, height, listWidth, textWidth, dialogHeight, notice } = layoutOf(ui);
  const dialog = ui.dialogs.at(-1);
  return (
    <Box flexDirection="column" width={columns}>
      <Header snapshot={ui.snapshot} screens={ui.screens} tab={ui.tab} width={columns} />
      {hasBreadcrumb && <Breadcrumb ui={ui} width={columns} />}
      <Box height={height}>
        <List ui={ui} width={listWidth} height={height} />
        <TextPane ui={ui} width={textWidth} height={height} isBeside={listWidth > 0} />
      </Box>
      {dialog && dialogHeight > 0 && <DialogPanel dialog={dialog} width={columns} height={dialogHeight} />}
      <Footer ui={ui} notice={notice} width={columns} />
    </Box>
  );
}
