function found = compareAxes(data, groups, p, varargin)
% COMPAREAXES  Whether groups of observations have the same principal axes.
%
%   found = stiefel.compareAxes(data, groups, p, ...)
%
% DATA has a row for each observation, and GROUPS a label for each row. The test is of the P
% leading axes, and takes the options of stiefel.principalAxes. The groups may differ in size,
% mean and variances.
%
% The fields are statistic, pValue, the labels in groups, their aligned frames, the distances
% between those, and a row of variances, radii and columnRadii for each group.
%
% See also stiefel.principalAxes, stiefel.options.

  if isempty(groups)
    stiefel.internal.refuse('groups must have a label for each row.');
  end
  found = stiefel.internal.of_observations(data, groups, p, varargin);
  [~, firsts] = unique(groups(:), 'first');
  found.groups = groups(sort(firsts));
end
