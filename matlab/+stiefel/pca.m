function model = pca(frames, components, varargin)
% PCA  Principal components at the mean.
%
%   model = stiefel.pca(frames, components, ...)
%
% The fields are mean, directions, scores, explainedVariance and explainedVarianceRatio.
%
% A score is an inner product under the metric, so take it from model.transform(frames).
% model.inverseTransform(scores) gives the frame that each row of leading scores leads to.
%
% See also stiefel.options.

  session = stiefel.internal.configure(varargin);
  model = stiefel.internal.of_set(session, 'pca', frames, stiefel.internal.number(components, 'components'));
  [base, directions] = deal(model.mean, stiefel.internal.matrices(model.directions, 'directions'));
  model.transform = @(more) stiefel.internal.at_mean(session, 'scores', base, directions, ...
    stiefel.internal.matrices(more, 'frames'));
  model.inverseTransform = @(scores) stiefel.internal.at_mean(session, 'fromScores', base, directions, ...
    stiefel.internal.matrices(scores, 'scores'));
end
