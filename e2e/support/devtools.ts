// The one place that knows DevTools' internals.
import { expect } from '@playwright/test';

export async function until(find) {
  let found;
  await expect
    .poll(async () => Boolean((found = await find())), {
      intervals: [20, 50, 100],
      timeout: 30_000,
    })
    .toBe(true);
  return found;
}

/** Without a `panelId` it opens on Elements, as F12 does. */
export async function openDevTools(page, panelId?) {
  const context = page.context();
  const before = new Set(context.pages());
  const pageSession = await context.newCDPSession(page);
  const { targetInfo } = await pageSession.send('Target.getTargetInfo');
  await pageSession.detach();
  const browserSession = await context.browser().newBrowserCDPSession();
  await browserSession.send('Target.openDevTools', { targetId: targetInfo.targetId, panelId });
  return until(() =>
    context.pages().find((other) => !before.has(other) && other.url().startsWith('devtools://')),
  );
}

/** Shows the panel whose id ends in `title`, once DevTools has it. */
export async function showPanel(devtools, title) {
  await until(() =>
    devtools
      .evaluate(async (wanted) => {
        const { InspectorView } = await import('./ui/legacy/legacy.js' as string);
        const view = InspectorView.InspectorView.maybeGetInspectorViewInstance();
        const id = view?.tabbedPane.tabIds().find((each) => each.endsWith(wanted));
        if (id) await view.showPanel(id);
        return id;
      }, title)
      .catch(() => undefined),
  );
}

export async function panelFrame(devtools) {
  await showPanel(devtools, 'ViewState');
  return until(() => devtools.frames().find((frame) => frame.url().endsWith('/panel.html')));
}

/** Waits until DevTools has drawn the page's elements and has nothing left to do. */
export async function settled(devtools) {
  await devtools.locator('.elements-tree-outline li').first().waitFor();
  await devtools.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
}

/** The id of the element that the Elements panel has selected. */
export async function selectedElementId(devtools) {
  return devtools.evaluate(async () => {
    const [{ Context }, { DOMModel }] = await Promise.all([
      import('./ui/legacy/legacy.js' as string),
      import('./core/sdk/sdk.js' as string),
    ]);
    return Context.Context.instance().flavor(DOMModel.DOMNode)?.getAttribute('id');
  });
}

/** Picks an element in the page with DevTools' own picker. */
export async function pickElement(devtools, element) {
  await devtools.getByRole('button', { name: /Select an element in the page/ }).click();
  await expect(
    devtools.getByRole('button', { name: /Select an element in the page/, pressed: true }),
  ).toBeVisible();
  const { x, y } = await element.boundingBox();
  await element.page().mouse.move(x + 3, y + 3, { steps: 3 });
  await element.page().mouse.click(x + 5, y + 5);
}

/** Gives DevTools a window of its own. */
export async function undock(devtools) {
  await devtools.evaluate(async () => {
    const { DockController } = await import('./ui/legacy/legacy.js' as string);
    DockController.DockController.instance().setDockSide('undocked');
  });
}
