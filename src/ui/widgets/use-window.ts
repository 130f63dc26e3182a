import type { CSSProperties, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from './use-size.ts';

const ROW_HEIGHT = 20;
/** Browsers cap an element's height. Past this, a pixel of scrolling stands for several. */
const MAX_SCROLL_HEIGHT = 6_000_000;
const EXTRA_ROWS = 12;

export interface RowWindow {
  /** For the element that scrolls. */
  ref: RefObject<HTMLDivElement | null>;
  width: number;
  start: number;
  count: number;
  pageRows: number;
  bodyStyle: CSSProperties;
  rowStyle(row: number): CSSProperties;
  /** Whether the list is scrolled at least as far as this row. */
  shows(row: number): boolean;
  reveal(row: number): void;
}

/** Works out which rows of a long list are in sight. `headerRows` stick to the top. */
export function useWindow(rowCount: number, headerRows = 0): RowWindow {
  const ref = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(ref);
  const [scrollTop, setScrollTop] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current!;
    const onScroll = (): void => setScrollTop(element.scrollTop);
    element.addEventListener('scroll', onScroll, { passive: true });
    return () => element.removeEventListener('scroll', onScroll);
  }, []);

  const viewport = Math.max(0, height - headerRows * ROW_HEIGHT);
  const fullHeight = rowCount * ROW_HEIGHT;
  const bodyHeight = Math.min(fullHeight, MAX_SCROLL_HEIGHT);
  const scale = fullHeight > bodyHeight ? (fullHeight - viewport) / (bodyHeight - viewport) : 1;
  const scrolled = Math.min(scrollTop, Math.max(0, bodyHeight - viewport));
  const top = scrolled * scale;
  const pageRows = Math.max(1, Math.floor(viewport / ROW_HEIGHT));
  const start = Math.max(0, Math.floor(top / ROW_HEIGHT) - EXTRA_ROWS);
  return {
    ref,
    width,
    start,
    count: Math.max(0, Math.min(rowCount - start, pageRows + 2 * EXTRA_ROWS)),
    pageRows,
    bodyStyle: { height: `${bodyHeight}px` },
    rowStyle: (row) => ({ top: `${Math.round(row * ROW_HEIGHT - top + scrolled)}px` }),
    shows: (row) => row * ROW_HEIGHT < top + viewport + 1,
    reveal(row) {
      const element = ref.current!;
      const rowTop = row * ROW_HEIGHT;
      const nowTop = element.scrollTop * scale;
      const isFar = Math.abs(rowTop - nowTop - viewport / 2) > viewport * 1.5;
      if (isFar) element.scrollTop = (rowTop - viewport / 3) / scale;
      else if (rowTop < nowTop) element.scrollTop = Math.floor(rowTop / scale);
      else if (rowTop + ROW_HEIGHT > nowTop + viewport)
        element.scrollTop = Math.ceil((rowTop + ROW_HEIGHT - viewport) / scale);
      setScrollTop(element.scrollTop);
    },
  };
}
