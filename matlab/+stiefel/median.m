function [M, report] = median(frames, varargin)
% MEDIAN  The frame with the least sum of distances, which resists outliers.
%
%   [M, report] = stiefel.median(frames, ...)
%
% It takes 'weights', and a frame to 'start' from. The report has variance, gradientNorm,
% iterations, scattered, unprovedLogarithms, provedLeast, lowerBound and inDoubt.
%
% See also stiefel.options.

  report = stiefel.internal.find_center(frames, varargin, true, nargout > 1);
  M = report.frame;
end
