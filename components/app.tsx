import { Box } from 'ink';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { breadcrumbLine, headerLine } from './previews/header.ts';
import { columnsOf } from './store/columns.ts';
import { layoutOf } from './store/layout.ts';
import type { UiStore } from './store/store.ts';
import { Cards } from './views/cards.tsx';
import { DialogPanel } from './views/dialog.tsx';
import { Footer } from './views/footer.tsx';
import { Lines } from './views/lines.tsx';
import { List } from './views/list.tsx';
import { TextPane } from './views/text-pane.tsx';

/** One frame, exactly the size of the terminal. The first one `isHurried`, and leaves the preview to the next. */
export function App({ store, isHurried }: { store: UiStore; isHurried?: boolean }): ReactNode {
  const ui = useStore(store);
  const { columns } = ui.size;
  const layout = layoutOf(ui);
  const { hasBreadcrumb, headHeight, top, height, listWidth, textWidth, dialogHeight, notice } = layout;
  const dialog = ui.dialogs.at(-1);
  const above = [
    headerLine(ui, layout),
    ...(hasBreadcrumb ? [breadcrumbLine(ui, layout)] : []),
    ...((headHeight > 0 && ui.screens.named(ui.page.screen).head?.lines(ui, columns)) || []),
  ];
  const Rows = ui.cursor >= 0 && columnsOf(ui).length > 0 ? Cards : List;
  return (
    <Box flexDirection="column" width={columns}>
      <Lines lines={above} width={columns} height={top} />
      <Box height={height}>
        {listWidth > 0 && <Rows ui={ui} width={listWidth} height={height} />}
        {!isHurried && <TextPane ui={ui} width={textWidth} height={height} isBeside={listWidth > 0} />}
      </Box>
      {dialog && dialogHeight > 0 && <DialogPanel dialog={dialog} width={columns} height={dialogHeight} />}
      <Footer ui={ui} notice={notice} width={columns} />
    </Box>
  );
}
