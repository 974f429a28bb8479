A = zeros(0, 3);
