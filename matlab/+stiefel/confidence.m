function found = confidence(frames, varargin)
% CONFIDENCE  A bootstrap ball for the mean.
%
%   found = stiefel.confidence(frames, ...)
%
% It takes a 'level' (0.95), 'weights', 'replicates' (999) and a 'seed' (0). The fields
% are mean, level, radius, and an angle for each column in columnRadii.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'level', 0.95, 'weights', [], 'replicates', 999, 'seed', 0);
  found = stiefel.internal.of_set(session, 'confidence', frames, stiefel.internal.number(own.level, 'level'), ...
    stiefel.internal.numbers(own.weights, 'weights'), ...
    stiefel.internal.number(own.replicates, 'replicates'), stiefel.internal.word(own.seed, 'seed'));
end
