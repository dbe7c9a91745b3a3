// What a plugin gets for `@valvepoint/core` when it has none of its own. Released plugins may take `z` from it too.
export * from '@valvepoint/core';
export { z } from 'zod';
