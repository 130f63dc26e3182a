import { encodeBase64 } from '../base64.ts';
import { ByteWriter } from '../byte-writer.ts';
import type { Value } from '../value.ts';
import { CLOSE, escapeWord, FIRST_TYPE_NUMBER, PRESET_TYPES, SEPARATOR } from './syntax.ts';

export function encodeAspnet1(root: Value): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  const typeNumbers = new Map(PRESET_TYPES.map((name, number) => [name, number]));

  const typeWord = (type = 'System.Object'): string => {
    const known = typeNumbers.get(type);
    if (known !== undefined) return String(known);
    typeNumbers.set(type, FIRST_TYPE_NUMBER + typeNumbers.size - PRESET_TYPES.length);
    return escapeWord(type);
  };

  const writeAll = (head: string, children: readonly Value[] = [], isList = true): ByteWriter => {
    writer.text(`${head}<`);
    children.forEach((child, at) => {
      write(child);
      if (isList || at < children.length - 1) writer.byte(SEPARATOR);
    });
    return writer.byte(CLOSE);
  };

  const write = (node: Value): ByteWriter => {
    const { type, value } = node;
    switch (type) {
      case 'Null':
        return writer;
      case 'String':
        return writer.text(escapeWord(String(value)));
      case 'Int32':
        return writer.text(`i<${value}>`);
      case 'Boolean':
        return writer.text(value ? 'o<t>' : 'o<f>');
      case 'Converted':
        return writer.text(`${typeWord(node.qualifiedType)}<${escapeWord(String(value))}>`);
      case 'Binary':
        return writer.text(`b<${encodeBase64(node.raw ?? new Uint8Array())}>`);
      case 'Pair':
        return writeAll('p', node.children, false);
      case 'Triplet':
        return writeAll('t', node.children, false);
      case 'ArrayList':
        return writeAll('l', node.children);
      case 'Hashtable':
        return writeAll('h', node.children);
      case 'Array':
        return writeAll(
          node.qualifiedType === 'System.String' ? '@' : `@${typeWord(node.qualifiedType)}`,
          node.children,
        );
      default:
        throw new TypeError(`The aspnet1 dialect has no ${type}.`);
    }
  };

  return write(root).finish();
}
