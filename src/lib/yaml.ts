import { eventsToAst, FAILSAFE_SCHEMA, parseEvents, type Node } from 'js-yaml';

/**
 * The first document, with every scalar as text, and a binary one as `{ base64 }`. No tag is acted
 * on and no alias is followed, so nothing can run or multiply. Undefined if it is not YAML.
 */
export function parseYaml(text: string): unknown {
  try {
    const [document] = eventsToAst(parseEvents(text, {}), {
      source: text,
      schema: FAILSAFE_SCHEMA,
    });
    return plain(document.contents);
  } catch {
    return undefined;
  }
}

function plain(node: Node | null): unknown {
  switch (node?.kind) {
    case 'scalar':
      return node.tag.endsWith('binary') ? { base64: node.value } : node.value;
    case 'sequence':
      return node.items.map(plain);
    case 'mapping':
      return Object.fromEntries(
        node.items.map(({ key, value }) => [key.kind === 'scalar' ? key.value : '', plain(value)]),
      );
    default:
      return undefined;
  }
}
