import { exec } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs commands at the same time. What one prints is shown only if it fails, which fails the script. */
export async function runSideBySide(commands) {
  await Promise.all(
    commands.map((command) =>
      promisify(exec)(command, { maxBuffer: Infinity }).catch(({ stdout, stderr }) => {
        console.error(`${command} failed:\n${stdout}${stderr}`);
        process.exitCode = 1;
      }),
    ),
  );
}
