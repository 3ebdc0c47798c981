import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import type { Context } from '../../services/context.js';
import { unavailable } from '../../services/errors.js';
import { forgetLoaded } from '../defineLoader.js';

/** Longer than a reconnect takes. */
const SURE_OF_OUTAGE_MS = 1000;

/** Adds what every mutation needs around its resolver. */
export function wrapMutations(schema: GraphQLSchema): void {
  for (const field of Object.values(schema.getMutationType()!.getFields())) {
    const { name: mutation, resolve = defaultFieldResolver } = field;
    field.resolve = async (parent, args, context: Context, info) => {
      // A database that is silent, rather than closed, would keep the caller waiting.
      if (context.feed.unhealthyForMs > SURE_OF_OUTAGE_MS) throw unavailable();
      const startMs = performance.now();
      const payload = (await resolve(parent, args, context, info)) as { userErrors: { code: string }[] };
      forgetLoaded(context);
      const { tenantId, id: actorId } = context.principal;
      const ms = Math.round(performance.now() - startMs);
      context.log.info(
        { mutation, tenantId, actorId, ms, refused: payload.userErrors[0]?.code },
        'Ran a mutation',
      );
      return payload;
    };
  }
}
