// Made-up projects, held in memory.
import { control, pageState } from '../../src/demo/values.ts';
import { indexProject, inspectInput, Project, readInput, reportJson } from '../../src/index.ts';
import { decodeText } from '../../src/lib/text-encoding.ts';
import { walk } from './helpers.ts';
import { formPage, signed } from './pages.ts';

export const folderOf = (files) =>
  Object.entries(files).map(([path, content]) => ({
    path,
    stamp: async () => String(content.length),
    read: async () => Buffer.from(content),
  }));

export async function projectOf(files) {
  return new Project(
    await indexProject(folderOf(files)),
    (path) => decodeText(Buffer.from(files[path])).text,
  );
}

/** A page whose form is its child 3, and whose content starts on line 3. */
export const aspx = (content, directive = '') =>
  `<%@ Page Language="C#" ${directive} %>\n<html><head runat="server"></head><body><form id="form1" runat="server">\n${content}\n<asp:Button ID="btnSend" runat="server" /></form></body></html>`;

export function pageAt(action, children, body = '', own = null) {
  return formPage(signed(pageState(control(own, { 3: control(null, children) }))), body).replace(
    '<form',
    `<form action="${action}"`,
  );
}

export function reportWith(project, content) {
  return [...reportJson({ inspections: inspectInput(readInput(content), project) })].join('');
}

/** The report's state, with its controls by path from the form. */
export function answerWith(project, content) {
  const [state] = JSON.parse(reportWith(project, content)).states;
  return {
    ...state,
    heavy: state.findings.find(({ id }) => id === 'heavy-control'),
    at: (path) => [...walk(state.controls)].find((each) => each.path === `3/${path}`),
  };
}
