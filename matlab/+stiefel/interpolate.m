function Y = interpolate(frames, times, points, varargin)
% INTERPOLATE  The frames of an interpolant at other parameters.
%
%   Y = stiefel.interpolate(frames, times, points, ...)
%
% It takes the options of stiefel.interpolant.
%
% See also stiefel.options.

  curve = stiefel.interpolant(frames, times, varargin{:});
  Y = curve.at(points);
end
