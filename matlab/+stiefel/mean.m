function [M, report] = mean(frames, varargin)
% MEAN  The frame with the least sum of squared distances.
%
%   [M, report] = stiefel.mean(frames, ...)
%
% It takes 'weights', and a frame to 'start' from. The report has variance, gradientNorm,
% iterations, scattered, unprovedLogarithms, provedLeast, lowerBound, inDoubt, starts and
% agreeingStarts.
%
% See also stiefel.options.

  report = stiefel.internal.find_center(frames, varargin, false, nargout > 1);
  M = report.frame;
end
