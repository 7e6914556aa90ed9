function model = cluster(frames, k, varargin)
% CLUSTER  Clusters, by k-means or mean shift.
%
%   model = stiefel.cluster(frames, k, ...)
%
% k-means takes a 'seed' (0) and 'weights'. For mean shift, pass [] as k, and a 'bandwidth'.
%
% The fields are centers, labels, distances and sumOfSquares. model.predict(frames) gives
% the nearest centres.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'bandwidth', [], 'seed', 0, 'weights', []);
  if isempty(k) == isempty(own.bandwidth)
    stiefel.internal.refuse('Give either k, for k-means, or [] and a ''bandwidth'', for mean shift.');
  elseif isempty(k) && ~isempty(own.weights)
    stiefel.internal.refuse('Mean shift takes no weights; k-means does.');
  elseif isempty(k)
    model = stiefel.internal.of_set(session, 'meanShift', frames, stiefel.internal.number(own.bandwidth, 'bandwidth'));
  else
    model = stiefel.internal.of_set(session, 'kMeans', frames, stiefel.internal.number(k, 'k'), ...
      stiefel.internal.numbers(own.weights, 'weights'), stiefel.internal.word(own.seed, 'seed'));
  end
  centers = stiefel.internal.matrices(model.centers, 'centers');
  model.predict = @(more) stiefel.internal.only(stiefel.internal.of_set(session, 'neighbors', more, 1, centers));
end
