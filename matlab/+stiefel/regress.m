function fit = regress(frames, times, varargin)
% REGRESS  The least-squares geodesic, or a direction for each covariate.
%
%   fit = stiefel.regress(frames, times, ...)
%
% FRAMES is an n-by-p-by-k array or a cell of matrices. TIMES is a vector, or has a row for
% each frame. A 'bandwidth' gives a smooth local fit: 'auto' to have it chosen, a number in
% the units of TIMES, or one for each covariate. fit.bandwidth says which was used.
%
% The fields are sumOfSquares, rSquared and residuals and, unless it is local, the frame
% base at the covariates origin, with the directions there and their rates. inDoubt says
% that only few of the starts of the search led to this fit. fit.at(points) gives predictions.
% fit.velocityAt(points) gives its derivatives, and fit.angularVelocityAt(points) those of
% rotations as vectors. fit.operators and fit.coefficients take each sample's matrices, in its
% own basis, and return a function that gives them in the fitted basis.
%
% With 'test', true, the fields pValues, statistics and degreesOfFreedom
% have an entry for each covariate, from the test of stiefel.anova.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'bandwidth', [], 'test', false, 'strata', [], ...
    'permutations', 999, 'seed', 0);
  if ~isempty(own.strata) && ~own.test
    stiefel.internal.refuse('strata says how the test resamples. Pass ''test'', true.');
  end
  chooses = isequal(own.bandwidth, 'auto');
  if chooses
    own.bandwidth = [];
  end
  [fit, fitted] = stiefel.internal.of_set(session, 'regress', frames, stiefel.internal.numbers(times, 'times', 1), ...
    stiefel.internal.numbers(own.bandwidth, 'bandwidth'), chooses);
  fit = stiefel.internal.with_followers(fit, fitted, times);
  if own.test
    tests = stiefel.internal.of_set(session, 'testCovariates', frames, ...
      stiefel.internal.numbers(times, 'times', 1), ...
      stiefel.internal.numbers(ones(numel(times) / numel(fit.residuals), 1), 'widths'), ...
      stiefel.internal.labels(own.strata, 'strata'), stiefel.internal.number(own.permutations, 'permutations'), ...
      stiefel.internal.word(own.seed, 'seed'));
    for name = fieldnames(tests).'
      fit.(name{1}) = tests.(name{1});
    end
  end
end
