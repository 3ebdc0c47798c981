// The baseline for throughput: Apollo Server as it comes, answering the look-up with a constant.
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';

const allocation = JSON.parse(process.argv[2]);
const typeDefs = `
  scalar DateTime
  type Query { vpp(id: ID!): Vpp }
  type Vpp { allocation(at: DateTime, instructionKw: Float!): Allocation }
  enum AllocationStatus { FULFILLED SHORTFALL OUT_OF_RANGE }
  type Allocation {
    status: AllocationStatus!
    deliveredKw: Float!
    costPerHour: Float!
    stale: Boolean!
    strategy: Strategy!
    setpoints: [Setpoint!]!
  }
  type Strategy { version: Int! }
  type Setpoint { der: Der!, kw: Float! }
  type Der { name: String! }`;
const server = new ApolloServer({ typeDefs, resolvers: { Query: { vpp: () => ({ allocation }) } } });
const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } });
console.log(url);
