// Test files share a worker and so one store, in which another file's records would be read too.
import 'fake-indexeddb/auto';
import { beforeAll } from 'vitest';
import { clearDatabase } from '../../src/store/database.ts';

beforeAll(clearDatabase);
