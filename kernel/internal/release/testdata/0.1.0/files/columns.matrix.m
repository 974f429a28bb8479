A = [1 2 3;
     4 5 6];
column_labels = {'u', 'v', 'w'};
