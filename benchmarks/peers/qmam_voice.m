% Times Q-MAM's Q_CT_MAP_D_C on voice calls that send Poisson cells. `benchmarks/run peers` calls this.
% Arguments: the folder that holds QMAM and MG1files, the most iterations for G, the most queue lengths, the number of
% calls, their peak rate, mean on period and mean off period, the capacity, and then the levels. Rates are in cells per
% second. It prints the overflow at each level, and then the mean queue.

warning('off', 'all');
words = argv();
addpath(fullfile(words{1}, 'QMAM', 'src'), fullfile(words{1}, 'MG1files'));
numbers = str2double(words(2:end));
[iterations, components, calls, peak, onPeriod, offPeriod, capacity] = num2cell(numbers(1:7)){:};
levels = numbers(8:end);

% Time counts in services, since Q-MAM wants row sums within 1e-14 of zero whatever the size of the rates.
talking = 0:calls;
D1 = full(diag(talking * peak)) / capacity;
moves = (diag((calls - talking(1:end - 1)) / offPeriod, 1) + diag(talking(2:end) / onPeriod, -1)) / capacity;
D0 = moves - diag(sum(moves + D1, 2));

% The first call only loads the functions.
Q_CT_MAP_D_C(D0, D1, 1, 1, 'MaxNumComp', 10, 'OptNSF_GHT', {'MaxNumIt', 10});
start = tic();
lengths = Q_CT_MAP_D_C(D0, D1, 1, 1, 'MaxNumComp', components, 'OptNSF_GHT', {'MaxNumIt', iterations});
seconds = toc(start);

below = cumsum(lengths);
printf('version: Q-MAM in Octave %s\n', version());
printf('values:%s\n', sprintf(' %.17g', 1 - below(levels + 1), lengths * (0:numel(lengths) - 1)'));
printf('seconds: %.17g\n', seconds);
