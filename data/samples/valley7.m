function mpc = valley7
% A made-up valley of seven buses, for teaching. Two cheap units stand at one
% end and the town at the other, so the line from bus 2 to bus 3 is busy.
mpc.version = '2';
mpc.baseMVA = 100;

%  bus type   Pd   Qd  Gs  Bs area  Vm  Va   kV zone  Vmax  Vmin
mpc.bus = [
    1    3     0    0   0   0   1    1   0  230   1   1.06  0.94;
    2    2    30   10   0   0   1    1   0  230   1   1.06  0.94;
    3    1   110   35   0   0   1    1   0  230   1   1.06  0.94;
    4    2    40   15   0   0   1    1   0  230   1   1.06  0.94;
    5    1   150   45   0  20   1    1   0  230   1   1.06  0.94;
    6    2    20    5   0   0   1    1   0  230   1   1.06  0.94;
    7    1    70   20   0   0   1    1   0  230   1   1.06  0.94;
];
mpc.bus_name = {'Dam'; 'Colliery'; 'Mill'; 'Ford'; 'Town'; 'Harbour'; 'Hill'};

%  bus   Pg  Qg  Qmax  Qmin    Vg  base  on  Pmax  Pmin
mpc.gen = [
    1     0   0   150   -80  1.04   100   1   250    50;
    2   140   0   120   -60  1.03   100   1   200    40;
    4    70   0   100   -50  1.02   100   1   120    20;
    6    50   0    90   -40  1.02   100   1   100    10;
];

%  from to      r      x     b  rateA  B  C  tap  shift  on
mpc.branch = [
    1   2   0.010  0.060  0.04   150   0  0   0    0    1;
    1   3   0.020  0.110  0.06   180   0  0   0    0    1;
    2   3   0.015  0.080  0.05   160   0  0   0    0    1;
    2   4   0.025  0.130  0.06   120   0  0   0    0    1;
    3   5   0.015  0.090  0.05   150   0  0   0    0    1;
    3   7   0.030  0.150  0.04    90   0  0   0    0    1;
    4   5   0.020  0.100  0.05   140   0  0   0    0    1;
    5   6   0.015  0.080  0.03    90   0  0   0    0    1;
    6   7   0.025  0.120  0.03    90   0  0   0    0    1;
];

%  polynomial, no start-up costs, then c2, c1, c0
mpc.gencost = [
    2  0  0  3  0.0060  18.0  320;
    2  0  0  3  0.0090  19.5  260;
    2  0  0  3  0.0200  22.0  150;
    2  0  0  3  0.0300  24.0   90;
];
