function found = anova(frames, groups, varargin)
% ANOVA  Whether the means of groups of frames differ.
%
%   found = stiefel.anova(frames, groups, ...)
%
% GROUPS has a label for each frame. The test takes 'permutations' (999) and a 'seed' (0).
% The frames of each of the 'strata', such as a subject, count as one unit, and the groups may
% differ within them, between them, or both. 'adjust' has a row of covariates to take out for each frame.
% The fields are statistic, pValue, rSquared, permutations, and spreadPValue, which tests
% the spreads alone.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'permutations', 999, 'seed', 0, 'strata', [], 'adjust', []);
  found = stiefel.internal.of_set(session, 'anova', frames, stiefel.internal.labels(groups, 'groups'), ...
    stiefel.internal.labels(own.strata, 'strata'), stiefel.internal.numbers(own.adjust, 'adjust'), ...
    stiefel.internal.number(own.permutations, 'permutations'), stiefel.internal.word(own.seed, 'seed'));
end
