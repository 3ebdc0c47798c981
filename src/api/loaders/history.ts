import {
  findDispatches,
  findSetpoints,
  listDispatches,
  totalByDay,
  totalByDer,
} from '../../services/dispatches/readHistory.js';
import { defineLoader } from '../defineLoader.js';

export const loadDispatch = defineLoader(findDispatches);
export const loadDispatchPage = defineLoader(listDispatches);
export const loadSetpoints = defineLoader(findSetpoints);
export const loadTotalsByDay = defineLoader(totalByDay);
export const loadTotalsByDer = defineLoader(totalByDer);
