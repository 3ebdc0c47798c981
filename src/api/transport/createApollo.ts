import { ApolloServer, type GraphQLRequestListener, type GraphQLResponse, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { execute, type FormattedExecutionResult, GraphQLError } from 'graphql';
import type { Context } from '../../services/context.js';
import { formatError, MOST_ERRORS } from '../pipeline/formatError.js';
import { PARSE_OPTIONS, type Pipeline } from '../pipeline/pipeline.js';
import { httpStatus } from './httpStatus.js';

/**
 * Apollo speaks HTTP and parses. What may run, and what an error shows, is for the pipeline to say. We call
 * `execute` ourselves, as on a socket: Apollo's way there takes longer than a look-up does.
 */
export function createApollo(pipeline: Pipeline): ApolloServer<Context> {
  const listener: GraphQLRequestListener<Context> = {
    async responseForOperation({ contextValue, document, operation, request: { operationName, variables } }) {
      const refusals = pipeline.refusals(contextValue, document, operation, variables);
      if (refusals.length === 0 && operation?.operation === 'subscription') {
        refusals.push(
          formatError(new GraphQLError('A subscription needs a graphql-ws socket.'), contextValue),
        );
      }
      if (refusals.length > 0) return responseOf({ errors: refusals });

      const { schema } = pipeline;
      const { data, errors } = await execute({
        schema,
        document,
        operationName,
        variableValues: variables,
        contextValue,
      });
      return responseOf({
        data,
        errors: errors?.slice(0, MOST_ERRORS).map((error) => formatError(error, contextValue)),
      });
    },
    // These are Apollo's own errors, from before there was an operation.
    async willSendResponse({ contextValue, errors, response: { body } }) {
      if (!errors || body.kind !== 'single') return;
      body.singleResult.errors = errors.map((error) =>
        formatError(error, contextValue, String(error.extensions.code)),
      );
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

/** A result has no `data` if the operation never ran. */
function responseOf(singleResult: FormattedExecutionResult): GraphQLResponse {
  const status = singleResult.data === undefined ? httpStatus(singleResult.errors![0]) : undefined;
  return { http: { status, headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
}
