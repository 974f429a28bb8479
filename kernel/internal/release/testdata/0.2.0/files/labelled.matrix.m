A = [1/3 Inf;
     -2.5 1000000000000000000000000000000];
row_labels = {'a b', '2'};
column_labels = {'x', 'y'};
