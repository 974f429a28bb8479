sense = 'max';
names = {'x', 'y'};
cost = [0, -Inf];
cost_constant = -Inf;
A = [-Inf 0];
b = [3];
relation = '>=';
C = [0 -Inf];
d = [-Inf];
