function found = principalAxes(data, p, varargin)
% PRINCIPALAXES  The leading principal axes of a table, with their errors.
%
%   found = stiefel.principalAxes(data, p, ...)
%
% DATA has a row for each observation and a column for each variable. 'scale', true gives each
% variable unit variance. The rows of each of the 'strata', such as a subject, count as one
% unit. The radii take a 'level' (0.95), 'replicates' (999) and a 'seed' (0). The axes count up
% to their signs, unless 'align' says otherwise.
%
% The fields are the frame of the P axes, their variances and explainedVarianceRatio, the radius
% within which the true frame lies, an angle for each axis in columnRadii, and stableBlocks, the
% sizes of the blocks of axes whose variances stand clear of the next.
%
% See also stiefel.compareAxes, stiefel.options.

  found = stiefel.internal.of_observations(data, [], p, varargin);
end
