function fit = regress(frames, times, varargin)
% REGRESS  The least-squares geodesic, or a direction for each covariate.
%
%   fit = stiefel.regress(frames, times, ...)
%
% TIMES is a vector, or has a row for each frame. A 'bandwidth', in its units, gives a
% smooth local fit.
%
% The fields are sumOfSquares, rSquared and residuals and, unless it is local, the frame
% base at the covariates origin, with the directions there and their rates. inDoubt says
% that few of the starts were agreeingStarts. fit.at(points) gives
% predictions, and fit.operators and fit.coefficients are those of stiefel.interpolant.
% With 'test', true, pValues has each covariate's, from the test of stiefel.anova.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'bandwidth', [], 'test', false, 'strata', [], ...
    'permutations', 999, 'seed', 0);
  if ~isempty(own.strata) && ~own.test
    stiefel.internal.refuse('strata says how the test resamples. Pass ''test'', true.');
  end
  bandwidth = NaN;
  if ~isempty(own.bandwidth)
    bandwidth = stiefel.internal.number(own.bandwidth, 'bandwidth');
  end
  [fit, fitted] = stiefel.internal.of_set(session, 'regress', frames, stiefel.internal.numbers(times, 'times', 1), ...
    bandwidth);
  fit = stiefel.internal.with_followers(fit, fitted, times);
  if own.test
    fit.pValues = stiefel.internal.only(stiefel.internal.of_set(session, 'testCovariates', frames, ...
      stiefel.internal.numbers(times, 'times', 1), ...
      stiefel.internal.numbers(ones(numel(times) / numel(fit.residuals), 1), 'widths'), ...
      stiefel.internal.labels(own.strata, 'strata'), stiefel.internal.number(own.permutations, 'permutations'), ...
      stiefel.internal.word(own.seed, 'seed')));
  end
end
