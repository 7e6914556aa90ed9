function found = anova(frames, groups, varargin)
% ANOVA  Whether groups of frames differ.
%
%   found = stiefel.anova(frames, groups, ...)
%
% GROUPS has a label for each frame. The test takes 'permutations' (999) and a 'seed' (0),
% and responds to unequal spread as well as to different means. The fields are statistic,
% pValue, rSquared and permutations.
%
% See also stiefel.options.

  [session, own] = stiefel.internal.configure(varargin, 'permutations', 999, 'seed', 0);
  if ~iscell(groups) && any(groups(:) ~= groups(:))
    stiefel.internal.refuse('groups has a missing label.');
  end
  [~, ~, codes] = unique(groups(:));
  found = stiefel.internal.of_set(session, 'anova', frames, stiefel.internal.numbers(codes, 'groups'), ...
    stiefel.internal.number(own.permutations, 'permutations'), ...
    stiefel.internal.word(own.seed, 'seed'));
end
