function mpc = traits
% Made up: two feeders, three voltage levels, taps either way round, shunts, charging and parallel lines.
%{
mpc.baseMVA = 999;
%}
mpc.version = '2';
mpc.baseMVA = 30/3;
mpc.bus = [
  1  3 0     0    0    0   1 1 0 110  1 1    1    7
  2  1 1.2   0.5  0    0   1 1 0 20   1 1.1  0.9  7
  3  1 0.8   0.3  0.01 0.6 1 1 0 20   1 1.1  0.9  7 % a capacitor; it's ]big[
  4  1 1/4   ...
             1e-1 0    0   1 1 0 0.4  1 1.06 0.94 7;
  10, 3, 0,  0,   0,   0,  1, 1, 0, 20, 1, 1.1, 0.9, 7;
  11 1 0.9   sqrt(0.16) 0 0 1 1 0 20  1 1.1  0.9  7
  12 4 5     5    0    0   1 1 0 20   1 1.1  0.9  7
];
mpc.gen = [
  1  0   0    10 -10 1.03 100 1 10  0
  10 0   0    10 -10 1.01 100 1 10  0
  11 0.2 0.05 0  0   1    100 1 0.5 0.1
];
mpc.branch = [
  1  2  0.005 0.08 0    25 0 0 0.975 0 1
  2  3  0.04  0.03 0.02 0  0 0 0     0 1
  4  3  0.2   0.9  0    1  0 0 1.025 0 1
  10 11 0.06  0.05 0    4  0 0 0     0 1
  10 11 0.12  0.08 0    4  0 0 0     0 1
  3  11 0.1   0.1  0    0  0 0 0     0 0
];
mpc.gencost = [2 0 0 3 0 20 0];
mpc.bus_name = {'one; two'; 'three'};
