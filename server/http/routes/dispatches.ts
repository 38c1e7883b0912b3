import type { Routes } from './shapes.ts';

export const dispatchRoutes: Routes = () => {};
