import type { Cage } from '../../subdivision/types';
import { storeTopology, type StoredShell } from '../join/store-topology';
import { cageToFaces, type CageConversion } from './cage-to-faces';

export type CageShell = CageConversion & StoredShell;

/** As `cageToFaces`, with the edges and vertices that the faces share. */
export function cageToShell(cage: Cage, tolerance?: number): CageShell {
  const conversion = cageToFaces(cage, tolerance);
  return { ...conversion, ...storeTopology({ faces: conversion.faces }) };
}
