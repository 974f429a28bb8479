A = [1 2;
     3 -Inf];
row_labels = {'St Malo', '0'};
column_labels = {'=a,b', 'é'};
