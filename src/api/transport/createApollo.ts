import { ApolloServer, type GraphQLRequestListener, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { GraphQLError } from 'graphql';
import type { Context } from '../../services/context.js';
import { formatError, MOST_ERRORS } from '../pipeline/formatError.js';
import { PARSE_OPTIONS, type Pipeline } from '../pipeline/pipeline.js';
import { httpStatus } from './httpStatus.js';

/** Apollo parses and executes. What may run, and what an error shows, is for the pipeline to say. */
export function createApollo(pipeline: Pipeline): ApolloServer<Context> {
  const listener: GraphQLRequestListener<Context> = {
    async responseForOperation({ contextValue, document, operation, request }) {
      const errors = pipeline.refusals(contextValue, document, operation, request.variables);
      if (errors.length === 0 && operation?.operation === 'subscription') {
        errors.push(formatError(new GraphQLError('A subscription needs a graphql-ws socket.'), contextValue));
      }
      if (errors.length === 0) return null;
      return {
        http: { status: httpStatus(errors[0]), headers: new HeaderMap() },
        body: { kind: 'single', singleResult: { errors } },
      };
    },
    async willSendResponse({ contextValue, errors, response: { body } }) {
      if (!errors || body.kind !== 'single') return;
      body.singleResult.errors = errors
        .slice(0, MOST_ERRORS)
        .map((error) => formatError(error, contextValue, String(error.extensions.code)));
    },
  };

  return new ApolloServer<Context>({
    schema: pipeline.schema,
    logger: pipeline.services.log,
    parseOptions: PARSE_OPTIONS,
    // The pipeline validates, once it has made sure that validating will be quick.
    dangerouslyDisableValidation: true,
    // There are no cookies, so another site has no credential to borrow.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      { requestDidStart: async () => listener },
    ],
  });
}
