function found = crossValidate(frames, times, varargin)
% CROSSVALIDATE  Predicts each sample from the others.
%
%   found = stiefel.crossValidate(frames, times, ...)
%
% It takes the 'scheme' and 'velocities' of stiefel.interpolant. The fields are samples,
% their errors, their distances to the nearest sample, and whether each was extrapolated.
% The two ends of a single parameter are left out.
%
% See also stiefel.options.

  found = stiefel.internal.through('crossValidate', frames, times, varargin);
end
